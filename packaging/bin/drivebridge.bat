@echo off
rem Starts drivebridge from its archive. It needs Java 17 or later, in JAVA_HOME or on the PATH.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\lib\jvm.options" "-Ddrivebridge.launcher=%~f0" %JAVA_OPTS% -jar "%~dp0..\lib\drivebridge.jar" %*
exit /b %ERRORLEVEL%
