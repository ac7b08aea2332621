# Registers the studio, and lets the shell open a project with it, as Explorer would.
wine "$WINDOWS_PROGRAMS/cellnet-studio.exe" --associate
wine start cell.ron
for _ in $(seq 30); do
    sleep 2
    if xdotool search --name cell.ron >window.txt; then exit 0; fi
done
exit 1
