; Installs for the current user, with no administrator rights. /S is silent, and /D=FOLDER chooses the folder.
; package.py defines VERSION, FILES, ICON and TARGET.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "gui-auction"
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\gui-auction"

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\gui-auction"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\gui-auction-window.exe"
!include MUI2.nsh
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Only what was installed is removed, so files that users keep beside the program stay.
!macro RemoveProgram
  ${If} ${FileExists} "$INSTDIR\_internal\gui_auction\*.*"
    ClearErrors
    Delete "$INSTDIR\gui-auction-window.exe"
    Delete "$INSTDIR\gui-auction.exe"
    ${If} ${Errors}
      MessageBox MB_ICONSTOP "gui-auction is running. Close it, and try again." /SD IDOK
      SetErrorLevel 2
      Abort
    ${EndIf}
    RMDir /r "$INSTDIR\_internal"
    Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
  ${EndIf}
!macroend

Section
  !insertmacro RemoveProgram
  ${If} ${FileExists} "$INSTDIR\_internal\*.*"
    MessageBox MB_ICONSTOP "This folder holds another program. Choose an empty one." /SD IDOK
    SetErrorLevel 2
    Abort
  ${EndIf}
  SetOutPath "$INSTDIR"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\gui-auction.lnk" "$INSTDIR\gui-auction-window.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "gui-auction"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\gui-auction-window.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$SMPROGRAMS\gui-auction.lnk"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
