# Installs Cellnet, lets the shell open a project with it as Explorer would, and uninstalls it.
installed=$WINEPREFIX/drive_c/Cellnet
rm -rf "$installed"
wine setup.exe /S '/D=C:\Cellnet'
diff -r --exclude uninstall.exe Cellnet "$installed"
wine "$installed/cellnet.exe" check demo.ron
find "$WINEPREFIX/drive_c/users" -name Cellnet.lnk | grep -q .

# Unlike Windows, Wine 8 does not look at the user's own classes.
wine reg copy 'HKCU\Software\Classes' 'HKLM\Software\Classes' /s /f
wine start cell.ron
timeout 60 xdotool search --sync --name cell.ron >window.txt
wine taskkill /f /im cellnet-studio.exe
wineserver --wait

# A project that the user has kept among the program's files must outlast them.
cp cell.ron "$installed/docs"
wine "$installed/uninstall.exe" /S
wineserver --wait
[[ $(cd "$installed" && find . -type f) == ./docs/cell.ron ]]
if wine reg query 'HKCU\Software\Classes\Cellnet.File'; then exit 1; fi
if find "$WINEPREFIX/drive_c/users" -name Cellnet.lnk | grep .; then exit 1; fi
