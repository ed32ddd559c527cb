@echo off
rem Starts Trophic with the Java 21 or newer in JAVA_HOME, or else on the path.
rem With delayed expansion, which the registry can switch on, a ! would vanish from paths.
setlocal EnableExtensions DisableDelayedExpansion
set "HERE=%~dp0"
set "JAVA="
if defined JAVA_HOME set "CANDIDATE=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%CANDIDATE%" call :try
set "CANDIDATE=java.exe"
if not defined JAVA call :try
if not defined JAVA goto :nojava

rem Other releases may have left their jars here; the list of bundles names this one's.
set "LAUNCHER=missing"
set "BUNDLES=%HERE%configuration\org.eclipse.equinox.simpleconfigurator\bundles.info"
if exist "%BUNDLES%" for /f "usebackq tokens=1,3 delims=," %%a in ("%BUNDLES%") do if "%%a"=="org.trophic.launcher" set "LAUNCHER=%%b"
if not exist "%HERE%%LAUNCHER%" goto :damaged

rem Trophic writes UTF-8. The console gets its code page back afterwards; chcp would swallow our input.
set "PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "PAGE=%%p"
if defined PAGE chcp 65001 >nul <nul
"%JAVA%" -Xlog:disable --enable-native-access=ALL-UNNAMED %TROPHIC_JAVA_OPTIONS% -jar "%HERE%%LAUNCHER%" %*
set "CODE=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% >nul <nul
exit /b %CODE%

rem Takes CANDIDATE if it is new enough. -fullversion starts no JVM, and says: openjdk full version "21.0.4+7"
:try
set "VERSION=0"
for /f "tokens=3,4" %%u in ('call "%%CANDIDATE%%" -fullversion 2^>^&1') do if "%%u"=="version" set "VERSION=%%~v"
for /f "delims=.+-" %%v in ("%VERSION%") do if %%v GEQ 21 set "JAVA=%CANDIDATE%"
exit /b 0

:nojava
echo trophic: Java 21 or newer is needed; install one, or set JAVA_HOME to it>&2
exit /b 1

:damaged
echo trophic: cannot start: files in "%HERE%" are missing; unpack the archive again>&2
exit /b 1
