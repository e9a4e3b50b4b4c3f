/** A plug-in for markdown-it. It puts the name above a block marked `file=name`, since later samples import that. */
export function fileNames(md) {
  const { fence } = md.renderer.rules;
  md.renderer.rules.fence = (tokens, index, ...rest) => {
    const [, name] = /\bfile=(\S+)/.exec(tokens[index].info) ?? [];
    const html = fence(tokens, index, ...rest);
    return name === undefined ? html : `<div class="file-name">${md.utils.escapeHtml(name)}</div>${html}`;
  };
}
