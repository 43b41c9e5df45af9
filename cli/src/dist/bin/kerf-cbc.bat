@echo off
rem Kerf behind CBC's command line, for PuLP's COIN_CMD(path=...).
"%~dp0kerf.bat" cbc %*
