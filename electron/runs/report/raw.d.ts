/** The bundler gives a file's text, which is far quicker to parse as JSON than as code. */
declare module '*?raw' {
  const text: string;
  export default text;
}
