/** The colours are mixed with that of the page's text. So they suit a light page and a dark one. */
export const STYLE = `
:host {
  --accent: var(--bitloom-accent, color-mix(in srgb, #2f6bff 70%, currentColor));
  --faint: var(--bitloom-faint, color-mix(in srgb, currentColor 72%, transparent));
  --border: var(--bitloom-border, color-mix(in srgb, currentColor 45%, transparent));
  --tint: color-mix(in srgb, currentColor 6%, transparent);
  --radius: var(--bitloom-radius, 12px);
  display: block;
  font-family: var(--bitloom-font, inherit);
  line-height: 1.5;
  overflow-wrap: anywhere;
}
:host([standalone]) {
  max-width: 44rem;
  margin: clamp(1rem, 7vh, 5rem) auto 4rem;
  padding: 0 0.5rem;
  font-family: var(--bitloom-font, system-ui, sans-serif);
}
:host([standalone]) ::slotted(h1) { margin: 0 1rem 1rem; font-size: 1.75rem; letter-spacing: -0.02em }
:host([hidden]), [hidden] { display: none !important }
* { box-sizing: border-box }
form { position: relative }
form::before, form::after { content: ""; position: absolute; color: var(--faint); pointer-events: none }
form::before {
  left: 1em; top: calc(50% - 0.55em); width: 0.7em; height: 0.7em;
  border: 2px solid; border-radius: 50%;
}
form::after { left: 1.7em; top: calc(50% + 0.35em); width: 0.5em; border-top: 2px solid; rotate: 45deg }
.loading form::before { border-right-color: transparent; animation: turn 0.8s linear infinite }
.loading form::after { display: none }
@keyframes turn { to { rotate: 1turn } }
@media (prefers-reduced-motion) { .loading form::before { animation: none } }
input, button {
  min-height: 48px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--bitloom-background, transparent);
  color: inherit;
  font: inherit;
}
input { width: 100%; padding: 0.7em 1em 0.7em 2.6em; font-size: max(16px, 1.1em); appearance: none }
input::placeholder { color: var(--faint); opacity: 1 }
input:focus, button:focus-visible, li:has(a:focus-visible) { outline: 2px solid var(--accent); outline-offset: -1px }
button { display: block; width: 100%; margin-top: 0.75em; font-weight: 600; cursor: pointer }
button:hover, li:hover { background: var(--tint) }
p { margin: 0.2em 0 0 }
[part=status] { margin: 0; padding: 0.75em 1rem 0.4em; color: var(--faint); font-size: 0.9em }
[part=status]:empty { padding: 0 }
ol { margin: 0; padding: 0; list-style: none }
ol[inert] { opacity: 0.35 }
li { position: relative; min-height: 48px; padding: 0.8em 1rem; border-radius: var(--radius) }
a { display: grid; color: inherit; text-decoration: none; outline: none }
a[href]::after { content: ""; position: absolute; inset: 0 }
b { display: block; font-size: 1.1em; font-weight: 600; line-height: 1.35 }
a[href] b { color: var(--accent) }
[part=section] {
  display: block; margin-top: 0.15em; font-size: 0.9em; font-weight: 600;
  overflow: hidden; white-space: nowrap; text-overflow: ellipsis;
}
[part=section]::before { content: "§ " / ""; color: var(--faint) }
[part=snippet] { font-size: 0.95em }
[part=missing] { color: var(--faint); font-size: 0.85em }
mark { border-radius: 3px; background: var(--bitloom-mark, #f5c51847); color: inherit }
`;
