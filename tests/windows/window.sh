# Opens the window on a capture that the other jobs have recorded.
wine "$WINDOWS_PROGRAMS/cellnet-studio.exe" healthy.pcapng &
for _ in $(seq 30); do
    sleep 2
    if xdotool search --name Cellnet >window.txt; then exit 0; fi
done
exit 1
