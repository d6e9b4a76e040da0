import { useId } from 'react';
import { useConditions } from './conditions.js';
import './network-controls.css';

export function NetworkControls() {
  const { latency, failNext, failAll } = useConditions();
  const id = useId();
  return (
    <fieldset className="network-controls small">
      <legend className="sidebar-heading">Network</legend>
      <div className="row spread">
        <label htmlFor={id}>Latency</label>
        <span className="muted">{latency} ms</span>
      </div>
      <input
        id={id}
        type="range"
        max={3000}
        step={50}
        value={latency}
        aria-valuetext={`${latency} milliseconds`}
        onChange={(event) => useConditions.setState({ latency: event.target.valueAsNumber })}
      />
      <label className="row">
        <input
          type="checkbox"
          checked={failNext}
          onChange={(event) => useConditions.setState({ failNext: event.target.checked })}
        />
        Fail the next request
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={failAll}
          onChange={(event) => useConditions.setState({ failAll: event.target.checked })}
        />
        Fail every request
      </label>
    </fieldset>
  );
}
