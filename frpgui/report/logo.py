"""The logo, as documents take it."""

import io

from PIL import Image, ImageOps


def upright_png(logo: bytes) -> bytes:
    """The picture turned as its EXIF data ask, with 8 bits to a channel. Nothing if it is not a readable one."""
    try:
        image = ImageOps.exif_transpose(Image.open(io.BytesIO(logo)))
        if image.mode.startswith("I"):  # Converting 16-bit grey would clip all but black to white.
            image = image.convert("I").point(lambda level: level / 257).convert("L")
        content = io.BytesIO()
        image.convert("RGBA" if image.has_transparency_data else "RGB").save(content, "PNG", compress_level=1)
    except Exception:  # Pillow raises many kinds for a bad image.
        return b""
    return content.getvalue()
