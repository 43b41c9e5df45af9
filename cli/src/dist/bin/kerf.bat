@echo off
rem Runs Kerf. JAVA_HOME picks the JVM. JAVA_OPTS and then KERF_JAVA_OPTS go to it, as in set KERF_JAVA_OPTS=-Xmx8g.
setlocal
set "KERF_JAVA=java"
if defined JAVA_HOME set "KERF_JAVA=%JAVA_HOME%\bin\java.exe"
"%KERF_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -Xlog:disable "-Xlog:all=warning:stderr" %JAVA_OPTS% %KERF_JAVA_OPTS% -jar "%~dp0..\lib\kerf.jar" %*
exit /b %ERRORLEVEL%
