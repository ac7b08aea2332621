; Installs Cellnet for one user, with no administrator. scripts/build-windows defines VERSION, FILES and OUTPUT.

; The programs need a 64-bit system, and so the installer may too.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Cellnet"
; The studio registers this kind of file when it is run with --associate.
!define FILE_KIND "Cellnet.File"

Name "Cellnet"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Cellnet"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

!define MUI_ICON cellnet.ico
!define MUI_UNICON cellnet.ico
!define MUI_FINISHPAGE_RUN "$INSTDIR\cellnet-studio.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; All texts are NSIS's own, and come in the language of the user's Windows.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Japanese
!insertmacro MUI_LANGUAGE SimpChinese
!insertmacro MUI_LANGUAGE TradChinese

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "Cellnet"
VIAddVersionKey /LANG=0 FileDescription "Cellnet"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "The Cellnet project"

Section
    SetOutPath "$INSTDIR"
    File /r "${FILES}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Cellnet.lnk" "$INSTDIR\cellnet-studio.exe"
    ExecWait '"$INSTDIR\cellnet-studio.exe" --associate'

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Cellnet"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\cellnet-studio.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The Cellnet project"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

!macro Forget extension
    DeleteRegValue HKCU "Software\Classes\.${extension}\OpenWithProgids" "${FILE_KIND}"
    ReadRegStr $0 HKCU "Software\Classes\.${extension}" ""
    ${If} $0 == "${FILE_KIND}"
        DeleteRegValue HKCU "Software\Classes\.${extension}" ""
    ${EndIf}
!macroend

Section Uninstall
    ; Files are removed by name, as the user may have kept projects in this folder.
    !include "${FILES}.nsh"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Cellnet.lnk"

    !insertmacro Forget ron
    !insertmacro Forget pcap
    !insertmacro Forget pcapng
    !insertmacro Forget cap
    !insertmacro Forget gz
    DeleteRegKey HKCU "Software\Classes\${FILE_KIND}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
