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

connect();
const root = document.getElementById('root');
if (root) createRoot(root).render(<Frame />);
