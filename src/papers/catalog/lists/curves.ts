export { dewettingPfem } from '../dewetting-pfem';
