name: tslearn-course
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - autograd>=1.7
  - charset-normalizer>=3.4
  - ipywidgets>=8.1
  - joblib>=1.4
  - jupyterlab>=4.4
  - jupyterlab-deck>=0.2
  - lazy_loader>=0.4
  - matplotlib>=3.10
  - nbval>=0.11
  - numpy>=2.2
  - openpyxl>=3.1
  - pandas>=3.0
  - pillow>=11
  - pooch>=1.8
  - scikit-learn>=1.6
  - scipy>=1.15
  - statsmodels>=0.14.6
  - tqdm>=4.66
  - pip
  - pip:
      - -e .
