@echo off
rem Starts drivebridge from its archive. It needs Java 17 or later, in JAVA_HOME or on the PATH.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "COLLECTOR="
if not "%~1"=="run" goto start
if not exist "%~2" goto start
set JAVA_OPTS 2>nul | findstr /r /c:"XX:+Use[A-Za-z1]*GC" >nul && goto start
findstr /r /c:"^[^#]*profibus" "%~2" >nul && set COLLECTOR="@%~dp0..\lib\profibus.options"
:start
"%JAVA%" "@%~dp0..\lib\jvm.options" %COLLECTOR% "-Ddrivebridge.launcher=%~f0" %JAVA_OPTS% -jar "%~dp0..\lib\drivebridge.jar" %*
exit /b %ERRORLEVEL%
