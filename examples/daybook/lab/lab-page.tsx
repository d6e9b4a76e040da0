import { ExperimentCard } from './experiment-card.js';
import { experiments } from './experiments.js';
import { LabReadings } from './lab-readings.js';
import { OrderCard } from './order-card.js';
import './lab.css';

export function LabPage() {
  return (
    <>
      <div className="experiments">
        {experiments.map((experiment) => (
          <ExperimentCard key={experiment.insight} experiment={experiment} />
        ))}
      </div>
      <LabReadings />
      <OrderCard />
    </>
  );
}
