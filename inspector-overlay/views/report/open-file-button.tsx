import { useRef, type ChangeEvent } from 'react';
import { Button } from '../controls/button.js';
import { useOpenFiles } from './use-open-files.js';

export function OpenFileButton() {
  const openFiles = useOpenFiles();
  const input = useRef<HTMLInputElement>(null);

  function open({ target }: ChangeEvent<HTMLInputElement>) {
    void openFiles([...(target.files ?? [])]);
    // Otherwise choosing the same file again would be no change.
    target.value = '';
  }

  return (
    <>
      <Button icon="folder" onClick={() => input.current?.click()}>
        Open report
      </Button>
      <input ref={input} type="file" multiple hidden onChange={open} />
    </>
  );
}
