// The colours that VS Code 1.139 gives a webview in its four default themes. Some are unset.
const CLASSES = {
  dark: 'vscode-dark',
  light: 'vscode-light',
  contrast: 'vscode-high-contrast',
  lightContrast: 'vscode-high-contrast vscode-high-contrast-light',
};

/** In the order of `CLASSES`. */
const COLOURS = {
  'button-background': ['#297aa0', '#0069cc', '#000000', '#0f4a85'],
  'button-foreground': ['#ffffff', '#ffffff', '#ffffff', '#ffffff'],
  'charts-blue': ['#57a3f8', '#1a5cff', '#59a4f9', '#0063d3'],
  'charts-green': ['#86cf86', '#388a34', '#89d185', '#374e06'],
  'charts-purple': ['#ad80d7', '#652d90', '#b180d7', '#652d90'],
  'charts-red': ['#ef8773', '#ad0707', '#f48771', '#b5200d'],
  'charts-yellow': ['#e0b97f', '#667309', '#ffd370', '#895503'],
  contrastActiveBorder: ['', '', '#f38518', '#006bbd'],
  contrastBorder: ['', '', '#6fc3df', '#0f4a85'],
  descriptionForeground: ['#8c8c8c', '#606060', '#ffffffb3', '#292929b3'],
  'dropdown-border': ['#333536', '#d8d8d8', '#6fc3df', '#0f4a85'],
  'editor-background': ['#121314', '#ffffff', '#000000', '#ffffff'],
  focusBorder: ['#3994bcb3', '#0069cc', '#f38518', '#006bbd'],
  foreground: ['#bfbfbf', '#202020', '#ffffff', '#292929'],
  'input-background': ['#191a1b', '#ffffff', '#000000', '#ffffff'],
  'input-border': ['#333536', '#d8d8d866', '#6fc3df', '#0f4a85'],
  'inputOption-activeBackground': ['#313233', '#d6d6d6', '#00000000', '#00000000'],
  'list-hoverBackground': ['#ffffff14', '#00000014', '#ffffff1a', '#0f4a851a'],
  'list-inactiveSelectionBackground': ['#2c2d2e', '#dadada99', '', '#0f4a851a'],
  'panel-border': ['#2a2b2c', '#f0f1f2', '#6fc3df', '#0f4a85'],
  'scrollbarSlider-background': ['#a8a9aa85', '#646464bf', '#6fc3df99', '#0f4a8566'],
  'sideBar-background': ['#191a1b', '#fafafd', '#000000', '#ffffff'],
  'textLink-foreground': ['#48a0c7', '#0069cc', '#21a6ff', '#0f4a85'],
};

const FONTS = `--vscode-font-family: 'Segoe UI', 'Open Sans', system-ui, sans-serif;
  --vscode-editor-font-family: Consolas, 'DejaVu Sans Mono', monospace;`;

export type Theme = keyof typeof CLASSES;

export const THEMES = Object.keys(CLASSES) as Theme[];

/** The class that the editor gives to <body>, and the style that it gives to <html>. */
export function lookOf(theme: Theme) {
  const colours = Object.entries(COLOURS).map(([name, values]) => {
    const value = values[THEMES.indexOf(theme)];
    return value && `--vscode-${name}: ${value};`;
  });
  return { className: CLASSES[theme], variables: FONTS + colours.join('') };
}
