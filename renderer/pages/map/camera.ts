import { create } from 'zustand';
import { Camera } from '../../map/camera';

export const camera = new Camera(10);

export const useSideView = create<{ readonly shown: boolean }>(() => ({ shown: false }));
