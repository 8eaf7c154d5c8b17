@echo off
rem Starts drivebridge from its archive, with the runtime beside it, or else with the Java in JAVA_HOME or on the PATH.
setlocal DisableDelayedExpansion
set "LAUNCHER=%~f0"
for %%H in ("%~dp0..") do set "ROOT=%%~fH"
set "JAVA=%JAVA_HOME%\bin\java.exe"
set "JAVA=%JAVA:"=%"
if not defined JAVA_HOME set "JAVA=java.exe"
if exist "%ROOT%\runtime\bin\java.exe" set "JAVA=%ROOT%\runtime\bin\java.exe"
set "CACHE=%LOCALAPPDATA%\drivebridge"
if not defined LOCALAPPDATA set "CACHE=%TEMP%\drivebridge"
rem Two prompts that start in one second draw the same random numbers.
set "CHOSEN=%TEMP%\drivebridge-%RANDOM%-%TIME:~-2%.options"

rem The user's options are for the bridge's Java alone.
setlocal
set DRIVEBRIDGE_USER_OPTIONS=%JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="
"%JAVA%" "@%ROOT%\lib\launcher.options" -cp "%ROOT%\lib\drivebridge-launcher.jar" drivebridge.app.launch.Launcher "%ROOT%\lib" "%ROOT%\lib\drivebridge.jar" "%CACHE%" "%~1" "%~2" >"%CHOSEN%" 2>nul
if not exist "%CHOSEN%" goto unwritable
if not "%ERRORLEVEL%"=="0" goto failed
endlocal

"%JAVA%" "@%CHOSEN%" "-Ddrivebridge.launcher=%LAUNCHER%" %JAVA_OPTS% -jar "%ROOT%\lib\drivebridge.jar" %*
set "STATUS=%ERRORLEVEL%"
del "%CHOSEN%" 2>nul
exit /b %STATUS%

:failed
del "%CHOSEN%"
>&2 echo drivebridge needs Java 17 or later, and could not start with "%JAVA%". Install it, set JAVA_HOME, or take the archive for Windows, which has its own.
exit /b 1

:unwritable
>&2 echo drivebridge cannot write to "%TEMP%". Set TEMP to a folder that this user may write.
exit /b 1
