import '@vscode/codicons/dist/codicon.css';
import './styles/theme.css';
import './styles/controls.css';
import './styles/page.css';
import './styles/waterfall.css';
import './styles/details.css';
import './styles/tables.css';
import { render } from 'preact';
import { connect } from './host/host.js';
import { Page } from './page/page.js';
import { receive } from './state/receive.js';
import { reportSelection } from './state/selection.js';

// Not <body> itself, which holds an exported page's trace.
render(<Page />, document.body.appendChild(document.createElement('div')));
connect(receive);
reportSelection();
