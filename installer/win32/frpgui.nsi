; The per-user Windows installer. windows.py defines VERSION, VERSION_NUMBERS, SUMMARY, WORK, SIZE_KB and OUTPUT,
; and puts payload/, frpgui.ico and remove.nsh in WORK.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
SetCompressorDictSize 64

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\frpgui"
!define CLASSES "Software\Classes"
!define PROJECT "frpgui.project"
!define WINDOW "$INSTDIR\bin\frpguiw.exe"
; Exit statuses, for silent runs. NSIS itself uses 1 and 2.
!define IN_USE 3
!define UNSUITABLE 4

Name "frpgui ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\frpgui"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
BrandingText "${SUMMARY}"
AllowSkipFiles off

VIProductVersion "${VERSION_NUMBERS}"
VIAddVersionKey ProductName "frpgui"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "frpgui installer"
VIAddVersionKey LegalCopyright "See Help, About"

!define MUI_ICON "${WORK}/frpgui.ico"
!define MUI_UNICON "${WORK}/frpgui.ico"
!define MUI_DIRECTORYPAGE_TEXT_TOP "frpgui is installed for you alone, and needs no administrator rights. \
    An earlier version is replaced. Your projects, settings and bar library are kept."
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "frpgui will be removed. Your projects, settings and bar library are kept."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Stop STATUS MESSAGE
    MessageBox MB_OK|MB_ICONSTOP "${MESSAGE}" /SD IDOK
    SetErrorLevel ${STATUS}
    Quit
!macroend

; A program that is running cannot be opened for writing.
!macro WaitUntilClosed PROGRAM
    ${DoWhile} ${FileExists} "${PROGRAM}"
        ClearErrors
        FileOpen $0 "${PROGRAM}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close frpgui, then choose Retry." /SD IDCANCEL IDCANCEL`
            SetErrorLevel ${IN_USE}
            Quit
        ${EndIf}
    ${Loop}
!macroend

!macro WaitForFrpgui FOLDER
    !insertmacro WaitUntilClosed "${FOLDER}\bin\frpguiw.exe"
    !insertmacro WaitUntilClosed "${FOLDER}\bin\frpgui.exe"
!macroend

!macro EditPath ACTION
    nsExec::ExecToLog '"$INSTDIR\app\python.exe" -B "$INSTDIR\app\user_path.py" ${ACTION} "$INSTDIR\bin"'
    Pop $0
    ${If} $0 != 0
        DetailPrint "Could not change PATH. The command line is $INSTDIR\bin\frpgui.exe"
    ${EndIf}
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

!macro RefreshFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

Function .onInit
    ${IfNot} ${AtLeastWin10}
        !insertmacro Stop ${UNSUITABLE} "frpgui needs Windows 10 or later."
    ${EndIf}
FunctionEnd

Section
    ; Before anything is removed: is the folder one that this user can write to?
    ClearErrors
    CreateDirectory "$INSTDIR"
    GetTempFileName $0 "$INSTDIR"
    ${If} ${Errors}
        !insertmacro Stop ${UNSUITABLE} "You cannot write to $INSTDIR. Run the installer again and choose another folder."
    ${EndIf}
    Delete $0

    ; The earlier version's own uninstaller knows its files, so none is left to be imported by mistake.
    ReadRegStr $1 HKCU "${UNINSTALL_KEY}" InstallLocation
    ${If} $1 != ""
    ${AndIf} ${FileExists} "$1\uninstall.exe"
        !insertmacro WaitForFrpgui $1
        DetailPrint "Removing the earlier version"
        ExecWait '"$1\uninstall.exe" /S _?=$1'
        Delete "$1\uninstall.exe"
        RMDir $1
    ${EndIf}

    ; The uninstaller comes first, so that an interrupted installation can be removed too.
    SetOutPath "$INSTDIR"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "frpgui"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${WINDOW}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${SIZE_KB}
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
    DetailPrint "Copying files"
    SetDetailsPrint none ; Listing thousands of files takes longer than copying them.
    File /r "${WORK}/payload/*"
    SetDetailsPrint both

    SetOutPath "$DOCUMENTS" ; The shortcut's working folder.
    CreateShortcut "$SMPROGRAMS\frpgui.lnk" "${WINDOW}" "" "${WINDOW}" 0 SW_SHOWNORMAL "" "${SUMMARY}"

    WriteRegStr HKCU "${CLASSES}\.frp" "" "${PROJECT}"
    WriteRegStr HKCU "${CLASSES}\.frp\OpenWithProgids" "${PROJECT}" ""
    WriteRegStr HKCU "${CLASSES}\${PROJECT}" "" "frpgui project"
    WriteRegStr HKCU "${CLASSES}\${PROJECT}\DefaultIcon" "" "${WINDOW},0"
    WriteRegStr HKCU "${CLASSES}\${PROJECT}\shell\open\command" "" '"${WINDOW}" "%1"'
    !insertmacro RefreshFileTypes
    !insertmacro EditPath add
SectionEnd

Section Uninstall
    !insertmacro WaitForFrpgui $INSTDIR
    !insertmacro EditPath remove

    ; Each installed file by name, then each folder if it is empty. A project saved among them stays.
    DetailPrint "Removing files"
    SetDetailsPrint none
    !include "${WORK}/remove.nsh"
    SetDetailsPrint both
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\frpgui.lnk"

    ReadRegStr $0 HKCU "${CLASSES}\.frp" ""
    ${If} $0 == "${PROJECT}"
        DeleteRegValue HKCU "${CLASSES}\.frp" ""
    ${EndIf}
    DeleteRegValue HKCU "${CLASSES}\.frp\OpenWithProgids" "${PROJECT}"
    DeleteRegKey /ifempty HKCU "${CLASSES}\.frp\OpenWithProgids"
    DeleteRegKey /ifempty HKCU "${CLASSES}\.frp"
    DeleteRegKey HKCU "${CLASSES}\${PROJECT}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    !insertmacro RefreshFileTypes
SectionEnd
