"""The parts of `check_windows.py`."""
