/** Finds the inspector's parts in `scope`: the page for the overlay, a frame for the panel. */
export function inspectorIn(scope) {
  const byName = (role) => (name) => scope.getByRole(role, { name, exact: true });
  const list = byName('tree')('Actions');
  const details = byName('region')('Run details');
  const rows = list.getByRole('treeitem');
  return {
    scope,
    list,
    rows,
    details,
    button: byName('button'),
    tab: byName('tab'),
    choice: byName('combobox'),
    textbox: byName('textbox'),
    filter: byName('searchbox')('Filter actions'),
    slider: byName('slider')('Time travel'),
    banner: byName('region')('Viewing the past'),
    /** `start` is the status and the type: "Failed Save". */
    row: (start) => list.getByRole('treeitem', { name: new RegExp(`^${start} `) }),
    section: (name) => details.getByRole('region', { name, exact: true }),
    /** The rendered rows as status and type, with two spaces for each level of nesting. */
    outline: () =>
      rows.evaluateAll((all) =>
        all.map((row) => {
          const status = row.querySelector('[role=img]');
          return `${'  '.repeat(row.ariaLevel - 1)}${status.ariaLabel} ${status.nextSibling.textContent}`;
        }),
      ),
  };
}
