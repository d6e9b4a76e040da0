import * as Dialog from '@radix-ui/react-dialog';
import { useEffect, useRef, useState } from 'react';

const BACKDROP = { position: 'fixed', inset: 0, zIndex: 2147483647, background: '#0008' };
const PANEL = { position: 'fixed', top: 20, left: 20, zIndex: 2147483647, background: 'white' };

export function LibraryModal() {
  return (
    <Dialog.Root>
      <Dialog.Trigger>Open the library modal</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay style={BACKDROP} />
        <Dialog.Content style={PANEL} aria-describedby={undefined}>
          <Dialog.Title>Library modal</Dialog.Title>
          <input aria-label="Name" />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** Removed, not closed, when it is dismissed. It is transformed and clips, as animated ones do. */
export function NativeModal({ name, children }) {
  const [open, setOpen] = useState(false);
  const dialog = useRef(null);
  useEffect(() => {
    if (open) dialog.current.showModal();
  }, [open]);
  const dismiss = (event) => event.target === dialog.current && setOpen(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>Open the {name}</button>
      {open && (
        <dialog
          ref={dialog}
          aria-label={name}
          closedby="any"
          style={{ marginTop: 20, transform: 'scale(0.9)', overflow: 'hidden' }}
          onClose={dismiss}
        >
          <button onClick={() => setOpen(false)}>Remove the {name}</button>
          {children}
        </dialog>
      )}
    </>
  );
}
