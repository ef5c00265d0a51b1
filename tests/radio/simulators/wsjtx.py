"""The datagrams that WSJT-X sends when a contact is logged. A test holds them to those of the real program."""

import socket
import struct


def logged(call, time, hz, *, square="", reports=("-10", "-12"), exchanges=("", ""), own=("ZL2XYZ", "RE78JR")):
    """QSO Logged and Logged ADIF. Reports and exchanges are ours, then theirs; an exchange is like 570012 RE78JR."""
    since_midnight = time - time.replace(hour=0, minute=0, second=0, microsecond=0)
    moment = struct.pack(">qIB", time.toordinal() + 1_721_425, round(since_midnight.total_seconds() * 1000), 1)
    qso = [moment, _texts(call, square), struct.pack(">Q", hz), _texts("FT8", *reports, "", "", ""), moment]
    qso += [_texts("", *own, *exchanges), b"\xff\xff\xff\xff"]
    day, clock = f"{time:%Y%m%d}", f"{time:%H%M%S}"
    fields = {
        "call": call,
        "gridsquare": square,
        "mode": "FT8",
        "rst_sent": reports[0],
        "rst_rcvd": reports[1],
        "qso_date": day,
        "time_on": clock,
        "qso_date_off": day,
        "time_off": clock,
        "band": {50: "6m", 144: "2m"}.get(hz // 10**6, ""),
        "freq": f"{hz / 1e6:.6f}",
        "station_callsign": own[0],
        "my_gridsquare": own[1],
        **{name: exchange[2:6] for name, exchange in zip(("stx", "srx"), exchanges, strict=True) if exchange},
    }
    record = "".join(f"<{name}:{len(value)}>{value} " for name, value in fields.items())
    adif = f"\n<adif_ver:5>3.1.0\n<programid:6>WSJT-X\n<EOH>\n{record}<EOR>"
    return [_message(5, b"".join(qso)), _message(12, _texts(adif))]


def send(port, datagrams):
    with socket.socket(type=socket.SOCK_DGRAM) as channel:
        for datagram in datagrams:
            channel.sendto(datagram, ("127.0.0.1", port))


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as channel:
        channel.bind(("127.0.0.1", 0))
        return channel.getsockname()[1]


def _message(kind, body):
    return struct.pack(">III", 0xADBCCBDA, 2, kind) + _texts("WSJT-X") + body


def _texts(*texts):
    return b"".join(struct.pack(">I", len(text.encode())) + text.encode() for text in texts)
