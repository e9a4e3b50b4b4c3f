import { Component, type ReactNode } from 'react';

interface State {
  readonly error: Error | undefined;
}

export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { error: undefined };

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error === undefined) return this.props.children;
    // Mortise's error has the path to the service that failed. What the service threw is its cause.
    const { message } = error.cause instanceof Error ? error.cause : error;
    return (
      <>
        <p role="alert">{message}</p>
        <button onClick={() => this.setState({ error: undefined })}>Try again</button>
      </>
    );
  }
}
