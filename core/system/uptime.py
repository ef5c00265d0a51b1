"""What the system knows of time: how long it has been up, which start this is, and whether its clock is kept right."""

import os
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

_TIME_ERROR = 5  # what adjtimex returns while nothing is keeping the clock right


@cache
def boot_id() -> str:
    """The same until the machine restarts. Where the system will not say, it lasts for this process."""
    with suppress(OSError):
        return _boot_id()
    return os.urandom(8).hex()


def has_time_service() -> bool | None:
    """By the kernel's word, whichever daemon keeps the time. None where it cannot be asked: only Linux can."""
    if sys.platform == "linux":
        import ctypes

        return bool(ctypes.CDLL(None).adjtimex(ctypes.create_string_buffer(512)) != _TIME_ERROR)
    return None


if sys.platform == "win32":
    import ctypes
    import winreg

    from core.system import windows

    def since_boot() -> float:
        """Seconds, with any that the machine slept."""
        milliseconds = windows.library().GetTickCount64
        milliseconds.restype = ctypes.c_uint64
        return float(milliseconds() / 1000)

    def _boot_id() -> str:
        """When a volatile key of the registry was made. Windows forgets such a key at logging off or restarting."""
        key, volatile = windows.Handle(), 1
        arguments = ("Software\\Cooee since boot", 0, None, volatile, winreg.KEY_READ, None, ctypes.byref(key), None)
        if code := windows.library("advapi32").RegCreateKeyExW(windows.Handle(winreg.HKEY_CURRENT_USER), *arguments):
            raise ctypes.WinError(code)
        return f"{winreg.QueryInfoKey(key.value or 0)[2]:x}"

else:

    def since_boot() -> float:
        """Seconds, with any that the machine slept. On macOS the monotonic clock counts those."""
        return time.clock_gettime(getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC))

    def _boot_id() -> str:
        if sys.platform == "darwin":
            import ctypes

            text, size = ctypes.create_string_buffer(64), ctypes.byref(ctypes.c_size_t(64))
            if ctypes.CDLL(None).sysctlbyname(b"kern.bootsessionuuid", text, size, None, ctypes.c_size_t(0)):
                raise OSError("the system does not name its starts")
            return text.value.decode()
        return Path("/proc/sys/kernel/random/boot_id").read_text("utf-8").strip()
