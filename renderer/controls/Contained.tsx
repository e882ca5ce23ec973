import { Component, type ReactNode } from 'react';

const RETRY_MS = 1000;

/** Crosses out a part of the screen that has thrown, and tries it again. The rest, STOP included, goes on. */
export class Contained extends Component<{ readonly children: ReactNode }, { readonly failed: boolean }> {
  override state = { failed: false };
  private retry: number | undefined;

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(): void {
    this.retry = setTimeout(() => this.setState({ failed: false }), RETRY_MS);
  }

  override componentWillUnmount(): void {
    clearTimeout(this.retry);
  }

  override render(): ReactNode {
    return this.state.failed ? (
      <div className="failed-part crossed-out">Display fault</div>
    ) : (
      this.props.children
    );
  }
}
