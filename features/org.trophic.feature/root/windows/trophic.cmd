@echo off
rem Starts Trophic with the Java 21 or newer in JAVA_HOME, or else on the path.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%j in ("%~dp0plugins\org.trophic.launcher_*.jar") do set "LAUNCHER=%%j"
"%JAVA%" -Xlog:disable --enable-native-access=ALL-UNNAMED %TROPHIC_JAVA_OPTIONS% -jar "%LAUNCHER%" %*
exit /b %ERRORLEVEL%
