"""Index Coding Explorer. Start it with `streamlit run app.py`."""

import streamlit as st

from pages.parts.frame import navigation

st.set_page_config(layout="wide")
navigation()
