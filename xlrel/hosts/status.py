"""What the second row of a template says of the add-in."""

MISSING = "The xlrel add-in is missing, so results will not follow the inputs. Run: xlrel install"
SWITCHED_OFF = (
    "xlrel is off: LibreOffice was started in a Python virtual environment. Start it from the desktop's menu."
)
