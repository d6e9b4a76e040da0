import { Component, type ReactNode } from 'react';
import { errorMessage } from '../../../recorder/error-message.js';
import { Button } from './button.js';
import { Notice } from './notice.js';

interface ViewBoundaryProps {
  /** Starts a sentence: "The State tab". */
  name: string;
  children: ReactNode;
}

/** Keeps a crash inside one view. Give it a `key` that changes with what it shows. */
export class ViewBoundary extends Component<ViewBoundaryProps, { message: string | undefined }> {
  override state = { message: undefined as string | undefined };

  static getDerivedStateFromError(error: unknown) {
    return { message: errorMessage(error) };
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    const retry = <Button onClick={() => this.setState({ message: undefined })}>Try again</Button>;
    return (
      <Notice tone="danger" actions={retry}>
        <strong>{this.props.name} could not be shown.</strong> The app and its history are not
        affected. <code>{this.state.message}</code>
      </Notice>
    );
  }
}
