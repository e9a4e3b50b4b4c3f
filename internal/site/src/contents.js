/** The manual's pages in reading order. A page's title is its first heading. */
export const CONTENTS = {
  Start: ['getting-started', 'tutorial', 'installing', 'migrate', 'migrating'],
  Essentials: ['registering', 'lifestyles', 'asynchrony', 'disposal', 'transactions', 'arguments', 'testing'],
  'Larger applications': ['decorators', 'collections', 'families', 'modules', 'scope-levels', 'application'],
  Hosts: ['web-frameworks', 'nestjs', 'other-hosts'],
  Tools: ['diagnostics', 'command', 'wire', 'editors-and-ci', 'profiling'],
  'Look up': ['recipes', 'databases', 'codes', 'performance'],
  'Extend and contribute': ['extending', 'architecture'],
};
