// Follows the theme that was chosen in the manual's settings. It is a script of its own so that it runs before the page shows.
try {
  const theme = localStorage.getItem('tsd-theme');
  if (theme === 'light' || theme === 'dark') document.documentElement.style.colorScheme = theme;
} catch {
  // Where storage is forbidden, the system's theme applies.
}
