import theme from 'vitepress/theme-without-fonts';
import './style.css';
import './home.css';
import './api.css';

export default theme;
