// Replaces the theme's 1.5 MB icon script. Its style sheet draws the same icons from a small font.
