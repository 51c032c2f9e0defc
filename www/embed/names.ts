/** The attributes that say what is shown. The element observes them, and the page for iframes passes them on. */

export const SCENE_ATTRIBUTES = [
  ...["link", "setup", "problem", "cells"],
  ...["method", "scheme", "limiter", "flux", "cfl", "entropy-fix", "entropy-stable"],
  ...["view", "fields", "panels", "time", "speed", "loop"],
];
