import { StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { api, plainStore, shop, shopStore, useLeft, useLikes, useRight, visit } from './stores.js';

function News() {
  const dispatch = useDispatch();
  const { data } = api.useNewsQuery();
  useEffect(() => {
    const request = dispatch(visit());
    return () => request.abort();
  }, [dispatch]);
  return <output aria-label="News">{data}</output>;
}

function Shop() {
  const dispatch = useDispatch();
  const { total, open, pin } = useSelector((state) => state.shop);
  return (
    <p>
      <button onClick={() => dispatch(shop.actions.added(1))}>Add one</button>
      <button onClick={() => dispatch(shop.actions.added(10))}>Add ten</button>
      <button onClick={() => dispatch(shop.actions.toggled())}>Toggle news</button>
      <button onClick={() => dispatch(api.util.invalidateTags(['news']))}>Refresh news</button>
      <output aria-label="Total">{total}</output> <output aria-label="Pin">{pin}</output>
      {open && <News />}
    </p>
  );
}

function Plain() {
  const dispatch = useDispatch();
  return (
    <p>
      <button onClick={() => dispatch({ type: 'ticked' })}>Tick</button>
      <output aria-label="Ticks">{useSelector((count) => count)}</output>
    </p>
  );
}

function like() {
  useLikes.setState(({ likes }) => ({ likes: likes + 1, at: new Date(likes + 1) }), false, 'liked');
}

const turn = (store) => store.setState(({ turns }) => ({ turns: turns + 1 }), false, 'turned');

function Zustand() {
  const { likes, at } = useLikes();
  return (
    <p>
      <button onClick={like}>Like</button>
      <output aria-label="Likes">{`${likes} at ${at.getTime()}`}</output>
      <button onClick={() => turn(useLeft)}>Turn left</button>
      <button onClick={() => turn(useRight)}>Turn right</button>
      <output aria-label="Turns">{`${useLeft().turns} ${useRight().turns}`}</output>
    </p>
  );
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Provider store={shopStore}>
      <Shop />
    </Provider>
    <Provider store={plainStore}>
      <Plain />
    </Provider>
    <Zustand />
  </StrictMode>,
);
