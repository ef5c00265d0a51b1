@echo off
rem Double-click this to start Cooee on Windows, or give it a command: run score rd27
setlocal
set "HERE=%~dp0"
set "OWN_PYTHON=%HERE%.venv\Scripts\python.exe"
set "INSTALLED=%HERE%.venv\installed.toml"
rem With a 32-bit Python, one of the libraries would need a compiler.
set "SUITABLE=import sys; assert sys.hexversion > 0x030B0000 and sys.maxsize > 2**32"
if not exist "%HERE%pyproject.toml" goto still_zipped

rem Cooee's libraries are fetched once, and again when a newer copy of Cooee needs others.
if not exist "%INSTALLED%" goto find_python
"%OWN_PYTHON%" -c "import filecmp, sys; sys.exit(not filecmp.cmp(*sys.argv[1:], False))" "%HERE%pyproject.toml" "%INSTALLED%"
if "%ERRORLEVEL%"=="0" goto run

rem The newest Python comes last, since a library may have no ready-made copy for it yet.
:find_python
set "PYTHON="
call :try py -3.14
call :try py -3.13
call :try py -3.12
call :try py -3.11
call :try python
call :try py -3
if defined PYTHON goto install
echo Cooee needs 64-bit Python 3.11 or later, and this PC does not have it yet.
echo.
echo   1. Go to https://www.python.org/downloads/windows/ and, under Python 3.14,
echo      download "Windows installer (64-bit)".
echo   2. Run what you downloaded, and choose Install Now.
echo   3. Double-click run.cmd again.
goto failed

:install
echo Getting Cooee ready. This happens once, needs the internet, and takes a minute or two.
%PYTHON% -m venv --clear "%HERE%.venv"
if not "%ERRORLEVEL%"=="0" goto not_installed
"%OWN_PYTHON%" -m pip install --quiet --disable-pip-version-check --prefer-binary "%HERE%.[network]"
if not "%ERRORLEVEL%"=="0" goto not_installed
copy /y "%HERE%pyproject.toml" "%INSTALLED%" >nul

:run
rem The code in this folder is what runs, so the folder can be moved, or a newer copy unpacked over it.
set "PYTHONPATH=%HERE%"
"%OWN_PYTHON%" -P -c "import sys; from tui.cli.main import program; sys.exit(program())" %*
set "STATUS=%ERRORLEVEL%"
goto end

:still_zipped
echo This file needs the rest of Cooee beside it. Right-click the ZIP file that you downloaded,
echo choose Extract All, and double-click run.cmd in the folder that appears.
goto failed

:not_installed
echo.
echo Cooee could not be got ready, for the reason above. Check that this PC is on the internet
echo and that you can save files in this folder, and then double-click run.cmd again.
echo If the reason mentions Visual C++, first install the 64-bit Python 3.14 from python.org.

:failed
set "STATUS=2"

:end
rem After a double-click, the window would close before its last words could be read.
if "%~1"=="" pause
exit /b %STATUS%

:try
if defined PYTHON exit /b
%* -c "%SUITABLE%" <nul >nul 2>nul
if "%ERRORLEVEL%"=="0" set "PYTHON=%*"
exit /b
