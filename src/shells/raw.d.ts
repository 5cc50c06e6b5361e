/** Shell code is kept in files of its own extension, and bundled as text. */
declare module '*?raw' {
  const text: string;
  export default text;
}
