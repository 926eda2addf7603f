# Sets $peers to a conda environment that has the peers, which the first call installs with micromamba.
peers=${LARIAT_PEERS:-${XDG_CACHE_HOME:-$HOME/.cache}/lariat-peers}
if [[ ! -x $peers/bin/Rscript ]]; then
  command -v micromamba >/dev/null || { echo "the peers come from conda-forge; install micromamba" >&2; exit 2; }
  micromamba create --yes --quiet --prefix "$peers" --channel conda-forge \
    r-glmnet=5.0 r-glasso scikit-learn=1.9 scikit-image matplotlib-base >&2
elif ! compgen -G "$peers/conda-meta/scikit-image-*" >/dev/null; then
  micromamba install --yes --quiet --prefix "$peers" --channel conda-forge scikit-image >&2
fi
