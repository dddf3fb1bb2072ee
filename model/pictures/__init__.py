"""What a layout is made of, and its SVG and TikZ. Nothing here knows a kind of object."""
