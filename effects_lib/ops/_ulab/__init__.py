"""The operations on ulab.

Only ``+=``, ``-=`` and ``*=`` between views that were made once work without a copy. Bytes wrap at
256 and words at 65536. There are no shifts, but a view of the words' high bytes is ``>> 8``.
"""
