// Takes the place of the theme's 1.5 MB script. Its stylesheet draws the same icons from a font.
