"""How results are shown, in forms that the terminal, the window, Excel and the PDF share."""
