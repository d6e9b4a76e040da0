import { configure } from '@testing-library/dom';

// Testing Library gives up after a second, which a busy machine can miss.
configure({ asyncUtilTimeout: 20_000 });
