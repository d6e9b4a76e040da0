window.optIn = async () => {
  const { startRecording } = await import('dataflow-kit/inspector/production');
  startRecording();
};
