// The script of the page's module, which a link's answer does not wait for.

import initDesk, { Desk } from "trunk:desk";

export { default } from "trunk:page";

window.loadDesk = async (send) => {
  await initDesk({ module_or_path: DESK_WASM });
  return new Desk(send);
};
