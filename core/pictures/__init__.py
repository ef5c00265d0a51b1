"""A log as pictures in plain text, for any width from 40 columns. No meaning rests on colour."""

from core.pictures.multipliers import multiplier_lines
from core.pictures.rate import rate_chart
from core.pictures.score import earlier_log_of, score_chart
from core.pictures.sun import sun_text

__all__ = ["earlier_log_of", "multiplier_lines", "rate_chart", "score_chart", "sun_text"]
