import '@fontsource/b612/400.css';
