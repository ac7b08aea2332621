# Registers the studio, and lets the shell open a project with it, as Explorer would.
wine "$WINDOWS_PROGRAMS/cellnet-studio.exe" --associate
# Unlike Windows, Wine 8 does not look at the user's own classes.
wine reg copy 'HKCU\Software\Classes' 'HKLM\Software\Classes' /s /f
wine start cell.ron
for _ in $(seq 30); do
    sleep 2
    if xdotool search --name cell.ron >window.txt; then exit 0; fi
done
exit 1
