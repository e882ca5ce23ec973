import './no-eval';
import '@fontsource/b612/latin-400.css';
import '@fontsource/b612/latin-700.css';
import '@fontsource/b612-mono/latin-400.css';
import '@fontsource/b612-mono/latin-700.css';
import './styles/theme.css';
import './styles/controls.css';
import { createRoot } from 'react-dom/client';
import { Frame } from './frame/Frame';
import { connect } from './store/connection';
import { logPageError, logUncaughtErrors } from './store/page-errors';
import { reloadAfterMissedCode } from './store/missed-code';

function onCaughtError(error: unknown): void {
  console.error(error);
  logPageError(error);
}

logUncaughtErrors();
connect();
reloadAfterMissedCode();
const root = document.getElementById('root');
if (root) createRoot(root, { onCaughtError }).render(<Frame />);
