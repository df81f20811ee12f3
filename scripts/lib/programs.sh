# The programs that the tests drive. Sourced after scripts/setup.

have_any() { for name in "$@"; do have "$name" && return; done; return 1; }

have_chromium() {
  [ -n "${ROLLBOOK_CHROMIUM:-}" ] || [ -d "/Applications/Google Chrome.app" ] ||
    have_any chromium chromium-browser google-chrome google-chrome-stable
}

# Installs the missing ones where that takes no password, which is as root with apt. Elsewhere it names them: Chromium
# is needed, and a test that drives one of the others is skipped without it.
need_programs() {
  local missing=()
  have_chromium || missing+=(chromium)
  [ -n "${ROLLBOOK_FIREFOX:-}" ] || have_any firefox-esr firefox || missing+=(firefox-esr)
  have_any soffice libreoffice || missing+=(libreoffice-calc-nogui)
  have pdfinfo || missing+=(poppler-utils)
  [ ${#missing[@]} -gt 0 ] || return 0

  if [ "$(id -u)" = 0 ] && have apt-get; then
    say "installing ${missing[*]} with apt, for the tests"
    { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"; } >/dev/null ||
      give_up "apt could not install ${missing[*]}. Install them yourself and run this again."
    # The browser tests take half the time in this, where the distribution has it.
    apt-get install -y -qq --no-install-recommends chromium-headless-shell >/dev/null 2>&1 || true
  elif [ "${missing[0]}" = chromium ]; then
    give_up "The tests need Chromium or Chrome, on PATH or named by ROLLBOOK_CHROMIUM. On Debian: sudo apt install ${missing[*]}"
  else
    say "some tests will be skipped. To run them all, on Debian: sudo apt install ${missing[*]}"
  fi
}
