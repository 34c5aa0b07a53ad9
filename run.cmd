@echo off
rem What `./run` means in PowerShell. A python.exe may be only the Store's advertisement, so each is tried.
setlocal
set "recent=import sys; sys.exit(sys.hexversion < 0x030B0000)"
set "found=py -3"
%found% -c "%recent%" >NUL 2>NUL
if %errorlevel%==0 goto launch
set "found=python"
%found% -c "%recent%" >NUL 2>NUL
if %errorlevel%==0 goto launch
echo lvgs needs Python 3.11 or newer. Install it from python.org, and open a new window. 1>&2
exit /b 2

:launch
%found% "%~dp0buildsteps\launch.py" %*
exit /b %errorlevel%
